//! Random documents that build, and random programs that run.

mod documents;
mod programs;
