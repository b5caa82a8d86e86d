//! The tests that need other people's files, which are kept beside the checkout in `../shared`.
//!
//! Whether those are there is known only when the tests run, so they have a harness of their own. It
//! reports a test that lacks something as ignored, with the reason.

#[path = "../common/mod.rs"]
mod common;
mod files;
mod judges;
mod published;

use std::process::ExitCode;

use libtest_mimic::{Arguments, Trial};

/// What a test needs.
#[derive(Clone, Copy)]
enum Need {
    Files,
    /// The files, and a Python that can run the independent checker.
    Checker,
}

impl Need {
    /// What is missing, if anything is.
    fn lack(self) -> Option<&'static str> {
        match self {
            _ if !files::path("").is_dir() => Some("needs ../shared"),
            Self::Checker if !judges::can_run_checker() => Some("needs numpy, scipy and shapely"),
            _ => None,
        }
    }
}

fn trial(name: &str, need: Need, test: fn()) -> Trial {
    let lack = need.lack();
    let trial = Trial::test(name, move || {
        test();
        Ok(())
    });
    trial.with_ignored_flag(lack.is_some()).with_kind(lack.unwrap_or_default())
}

macro_rules! trials {
    ($($need:ident: $module:ident::$test:ident,)*) => {
        vec![$(trial(stringify!($test), Need::$need, $module::$test)),*]
    };
}

fn main() -> ExitCode {
    let trials = trials![
        Files: judges::the_figures_and_curves_agree_with_psa,
        Checker: judges::the_independent_checker_agrees,
        Checker: judges::countries_pass_both_judges,
        Files: published::maps_are_filled_with_at_most_one_warning,
        Files: published::one_country_of_the_world_is_one_command,
        Files: published::point_files_give_their_first_point_and_their_count,
        Files: published::files_of_two_sets_are_not_merged,
        Files: published::published_meshes_are_filled_exactly,
    ];
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}
