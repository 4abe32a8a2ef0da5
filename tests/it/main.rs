//! The library and the command, tested from outside. One binary, so that it builds once.

mod any_rule;
mod batch;
#[cfg(feature = "cli")]
mod cli;
mod collection;
mod conveniences;
mod count;
mod cover;
mod explain;
mod front;
mod generate;
mod grounds;
mod imports;
mod links;
mod manual;
mod nearby;
mod plain_rules;
mod read;
mod reasons;
mod rules;
mod scale;
mod search;
mod setting;
mod solver;
mod steps;
mod support;
