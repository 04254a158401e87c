//! The public API against an oracle that shares no code with it.
//!
//! Every run draws the same cases. `TRISET_SOAK=20` runs twenty times as many.

mod bridge;
mod components;
mod composition;
mod decomposition;
mod draw;
mod errors;
mod fields;
mod oracle;
mod paper;
mod ring;
mod settings;
mod splitting;
mod systems;
mod tall;
mod univariate;
