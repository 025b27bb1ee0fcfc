use crate::support::stream::Reader;
use crate::support::*;

#[tokio::test]
async fn an_accounts_life_streams_live_and_replays_from_a_cursor() {
    let app = TestApp::start().await;
    let mut live = Reader::open(&app, "").await;
    let user = app.sign_up().await;
    app.call("deactivateAccount", &user.access).await.ok();
    app.call("activateAccount", &user.access).await.ok();
    app.delete(&user).await;
    let frames = live.take(6).await;
    let told = frames.iter().map(|(kind, body)| {
        format!(
            "{} {kind} {}",
            body["seq"],
            body["status"].as_str().unwrap_or("-")
        )
    });
    let expected = [
        "1 #identity -",
        "2 #account -",
        "3 #account deactivated",
        "4 #account -",
        "5 #account deleted",
        "6 #tombstone -",
    ];
    assert_eq!(told.collect::<Vec<_>>(), expected);
    assert_eq!(frames[0].1["handle"], user.handle);
    assert_eq!(
        Reader::open(&app, "?cursor=2").await.take(4).await,
        frames[2..]
    );

    let mut early = Reader::open(&app, "?cursor=7").await;
    assert_eq!(early.next().await.unwrap().1["error"], "FutureCursor");
    assert_eq!(early.next().await, None);
}

#[tokio::test]
async fn readers_on_two_nodes_miss_nothing_while_many_writers_commit() {
    const WRITERS: usize = 8;
    const ROUNDS: usize = 15;
    let app = TestApp::start().await;
    let nodes = [&app, &app.second_node(&[]).await];
    let users = join_all((0..WRITERS).map(|_| app.sign_up())).await;
    let total = WRITERS * (2 + 2 * ROUNDS);
    let read =
        join_all(nodes.map(async |node| Reader::open(node, "?cursor=0").await.take(total).await));
    let write = join_all(
        users
            .iter()
            .zip(nodes.iter().cycle())
            .map(async |(user, node)| {
                for method in ["deactivateAccount", "activateAccount"].repeat(ROUNDS) {
                    node.call(method, &user.access).await.ok();
                }
            }),
    );
    let (seen, _) = tokio::join!(read, write);
    assert_eq!(seen[0], seen[1]);
    assert!(
        seen[0]
            .iter()
            .zip(1..)
            .all(|((_, body), seq)| body["seq"] == seq)
    );
}
