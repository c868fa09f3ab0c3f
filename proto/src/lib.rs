//! The daemon's gRPC contract, generated from `atomicfud/v1/transformer.proto`.

/// Version 1 of the contract.
pub mod v1 {
    tonic::include_proto!("atomicfud.v1");
}

/// The metadata key of the client's nonce.
pub const NONCE_KEY: &str = "atomicfud-nonce";
/// The metadata key of either side's proof of the secret.
pub const PROOF_KEY: &str = "atomicfud-proof";
/// The longest path in a manifest.
pub const PATH_BYTES: usize = 4096;
