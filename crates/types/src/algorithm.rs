use crate::text_enum;

text_enum! {
    /// How a token is signed for verifiers that must not be able to make one.
    SigningAlgorithm { Rs256 = "RS256", Es256 = "ES256" }
}
