//! What the kernel must refuse, with the reason that it gives, and where its limits lie.

mod arithmetic;
mod calculi;
mod forge;
mod formation;
mod games;
mod halves;
mod infinite;
mod limits;
mod matching;
mod messages;
mod models;
mod parallel;
mod parameters;
mod printing;
mod rules;
mod traces;
