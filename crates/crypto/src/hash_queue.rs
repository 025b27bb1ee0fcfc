//! Runs slow work off the request workers: a bounded number at a time, behind a bounded queue.

use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Weak};
use std::time::Duration;

use parking_lot::Mutex;
use tokio::sync::oneshot;

use crate::CryptoError;
use crate::huge_pages::with_huge_pages;

const MAX_WAITING: usize = 128;
/// Besides those, for people who have shown that they belong here.
const MAX_OWNERS_WAITING: usize = 32;
const MAX_WAITING_FOR_AN_OWNER: usize = 2;
/// Refusing at once would let clients that retry in a tight loop take the processor from everyone
/// else.
const REFUSAL_DELAY: Duration = Duration::from_millis(250);
const FAILED: CryptoError = CryptoError::Failed("hash a password");

/// The two lanes take turns, so a flood in one does not stop the other.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lane {
    Anyone,
    /// An owner who has used up their places waits with anyone.
    Owner([u8; 32]),
}

impl Lane {
    pub fn owner(name: &str) -> Self {
        Self::Owner(crate::sha256(name))
    }
}

pub(crate) struct HashQueue {
    concurrency: usize,
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
struct State {
    threads: usize,
    waiting: VecDeque<Task>,
    owners: VecDeque<Task>,
    was_owners_turn: bool,
}

struct Task {
    /// Dead once the caller has hung up. Work that has begun goes on regardless, and still counts.
    caller: Weak<()>,
    lane: Lane,
    work: Box<dyn FnOnce() + Send>,
}

impl State {
    fn forget_abandoned(&mut self) {
        for lane in [&mut self.waiting, &mut self.owners] {
            lane.retain(|task| task.caller.strong_count() > 0);
        }
    }

    fn has_place_among_owners(&self, lane: Lane) -> bool {
        let own = self.owners.iter().filter(|task| task.lane == lane);
        lane != Lane::Anyone
            && self.owners.len() < MAX_OWNERS_WAITING
            && own.count() < MAX_WAITING_FOR_AN_OWNER
    }

    /// `None` retires the thread that asks.
    fn next_task(&mut self) -> Option<Task> {
        self.forget_abandoned();
        self.was_owners_turn =
            !self.owners.is_empty() && (!self.was_owners_turn || self.waiting.is_empty());
        let next = match self.was_owners_turn {
            true => self.owners.pop_front(),
            false => self.waiting.pop_front(),
        };
        if next.is_none() {
            self.threads -= 1;
        }
        next
    }
}

impl HashQueue {
    pub fn new(concurrency: usize) -> Self {
        Self {
            concurrency,
            state: Arc::default(),
        }
    }

    /// Tasks that are running or waiting.
    pub fn backlog(&self) -> usize {
        let mut state = self.state.lock();
        state.forget_abandoned();
        state.threads + state.waiting.len() + state.owners.len()
    }

    pub async fn run<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, CryptoError> {
        self.run_in(Lane::Anyone, work).await
    }

    pub async fn run_in<T: Send + 'static>(
        &self,
        lane: Lane,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, CryptoError> {
        let caller = Arc::new(());
        let (sender, answer) = oneshot::channel();
        let work = Box::new(|| drop(sender.send(work())));
        if let Err(refusal) = self.admit(Task {
            caller: Arc::downgrade(&caller),
            lane,
            work,
        }) {
            tokio::time::sleep(REFUSAL_DELAY).await;
            return Err(refusal);
        }
        answer.await.map_err(|_| FAILED)
    }

    fn admit(&self, task: Task) -> Result<(), CryptoError> {
        let mut state = self.state.lock();
        if state.threads < self.concurrency {
            let shared = Arc::clone(&self.state);
            let thread = std::thread::Builder::new().name("hasher".into());
            thread
                .spawn(move || with_huge_pages(|| drain(task, &shared)))
                .map_err(|_| FAILED)?;
            state.threads += 1;
            return Ok(());
        }
        state.forget_abandoned();
        if state.has_place_among_owners(task.lane) {
            state.owners.push_back(task);
            return Ok(());
        }
        if state.waiting.len() >= MAX_WAITING {
            return Err(CryptoError::Busy);
        }
        state.waiting.push_back(task);
        Ok(())
    }
}

/// A thread takes its next task itself. Were it handed over by a request worker, the core would
/// idle in between.
fn drain(first: Task, state: &Mutex<State>) {
    for task in std::iter::once(first).chain(std::iter::from_fn(|| state.lock().next_task())) {
        // A panic drops the task's sender, which fails its caller alone.
        let _ = catch_unwind(AssertUnwindSafe(task.work));
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;
    use std::task::{Context, Waker};

    use super::*;

    fn start<F: Future>(call: F) -> std::pin::Pin<Box<F>> {
        let mut call = Box::pin(call);
        assert!(
            call.as_mut()
                .poll(&mut Context::from_waker(Waker::noop()))
                .is_pending()
        );
        call
    }

    #[tokio::test]
    async fn a_full_queue_refuses_and_a_caller_that_leaves_frees_its_place() {
        let queue = HashQueue::new(0);
        let mut waiting: Vec<_> = (0..MAX_WAITING).map(|_| start(queue.run(|| ()))).collect();
        assert_eq!(queue.run(|| ()).await, Err(CryptoError::Busy));
        waiting.pop();
        assert_eq!(queue.backlog(), MAX_WAITING - 1);
    }

    #[tokio::test]
    async fn work_runs_in_turn_and_only_what_has_begun_outlives_its_caller() {
        let queue = HashQueue::new(1);
        let log = Arc::new(Mutex::new(vec![]));
        let (release, held) = mpsc::channel();
        let note = |name| {
            let log = Arc::clone(&log);
            move || log.lock().push(name)
        };
        let begun = note("begun");
        drop(start(queue.run(move || held.recv().map(|()| begun()))));
        drop(start(queue.run(note("abandoned"))));
        let second = start(queue.run(note("second")));
        let third = start(queue.run(note("third")));
        assert_eq!(queue.backlog(), 3);

        release.send(()).unwrap();
        assert_eq!((third.await, second.await), (Ok(()), Ok(())));
        assert_eq!(*log.lock(), ["begun", "second", "third"]);
    }

    #[tokio::test]
    async fn owners_have_places_in_a_full_queue_and_every_other_turn() {
        let queue = HashQueue::new(1);
        let log = Arc::new(Mutex::new(String::new()));
        let (release, held) = mpsc::channel::<()>();
        let _running = start(queue.run(move || held.recv()));
        let join = |lane, letter| {
            let log = Arc::clone(&log);
            start(queue.run_in(lane, move || log.lock().push(letter)))
        };
        let mut flood: Vec<_> = (0..MAX_WAITING).map(|_| join(Lane::Anyone, '.')).collect();
        let _owners = ['a', 'a', 'b'].map(|letter| join(Lane::owner(&letter.to_string()), letter));
        assert_eq!(
            queue.run_in(Lane::owner("a"), || ()).await,
            Err(CryptoError::Busy)
        );

        drop(release);
        flood.pop().unwrap().await.unwrap();
        assert!(log.lock().starts_with("a.a.b.."));
    }

    #[tokio::test]
    async fn a_panic_fails_its_own_caller_and_not_those_behind() {
        let queue = HashQueue::new(1);
        let (release, held) = mpsc::channel::<()>();
        let failing = start(queue.run(move || held.recv().unwrap()));
        let behind = start(queue.run(|| 7));
        drop(release);
        assert_eq!((failing.await, behind.await), (Err(FAILED), Ok(7)));
    }
}
