/// Whether it is among the 100,000 passwords seen most often in breaches, as it is or in lower
/// case.
pub fn is_common_password(password: &str) -> bool {
    let lower_case = password.to_lowercase();
    passwords::analyzer::is_common_password(&lower_case)
        || (lower_case != password && passwords::analyzer::is_common_password(password))
}
