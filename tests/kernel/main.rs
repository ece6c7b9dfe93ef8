//! What the kernel must refuse, with the reason that it gives, and where its limits lie.

mod calculi;
mod forge;
mod games;
mod halves;
mod infinite;
mod limits;
mod messages;
mod models;
mod parallel;
mod rules;
mod traces;
