//! The `binspect` command, run as people run it.
//!
//! With `BLESS=1` in the environment, stored results are rewritten instead of compared.
#![allow(
    clippy::arithmetic_side_effects,
    clippy::expect_used,
    clippy::indexing_slicing,
    clippy::panic,
    clippy::unwrap_used
)]

mod compare;
mod corpus;
#[path = "../desk/mod.rs"]
mod desk;
mod dlls;
mod extract;
mod files;
mod finding;
mod git;
mod habits;
mod installation;
mod lost_work;
mod markup;
mod mod_safety;
mod mod_users;
mod modded;
mod mods;
mod pack;
mod page;
mod run;
mod samples;
mod scripts;
mod set;
mod sharing;
mod shrink;
mod stored;
mod transcripts;
mod verify;
#[cfg(windows)]
mod windows;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

use self::desk::*;
