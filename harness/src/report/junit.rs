//! The JUnit report: a test suite for each implementation, and a test case for each case.

use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};

use super::account;
use super::record::Run;
use super::terminal::Palette;
use super::terminal::failure::Explanation;
use crate::console::inert_line;
use crate::files::error::Result;
use crate::judge::verdict::{CaseResult, Verdict};

pub(crate) fn render(run: &Run) -> Result<String> {
    let mut report = Report::new("cue-conform");
    for (column, label) in run.implementations.iter().zip(run.labels()) {
        let label = inert_line(&label);
        let mut suite = TestSuite::new(&label);
        suite.add_property(("spec", inert_line(&column.spec).as_str()));
        suite.add_property(("suite", inert_line(run.suite.as_deref().unwrap_or_default()).as_str()));
        for (tier, tally) in &column.tiers {
            suite.add_property((format!("tier.{tier}").as_str(), tally.share().as_str()));
        }
        for (id, result) in &column.results {
            let mut test = TestCase::new(inert_line(id), status(run, id, result));
            test.set_classname(&label).set_time(result.duration);
            test.extra.extend(run.cases.get(id).map(|case| ("file".into(), inert_line(&case.path).into())));
            suite.add_test_case(test);
        }
        let stale = column.stale_expectations.iter().map(|id| (id.as_str(), account::STALE.to_owned()));
        let too_few = account::complaint(run, column);
        for (id, message) in stale.chain(too_few.map(|message| ("enough cases are judged", message))) {
            let mut status = TestCaseStatus::non_success(NonSuccessKind::Failure);
            status.set_message(inert_line(&message));
            let mut test = TestCase::new(inert_line(id), status);
            test.set_classname(&label);
            suite.add_test_case(test);
        }
        report.add_test_suite(suite);
    }
    report.to_string().map_err(super::unwritten)
}

/// JUnit has no known failure. It is skipped, since it neither passes nor fails the run.
fn status(run: &Run, id: &str, result: &CaseResult) -> TestCaseStatus {
    let mut status = match result.verdict {
        Verdict::Passed => return TestCaseStatus::success(),
        Verdict::Failed if !result.failures.iter().all(|failure| failure.cause.is_an_answer()) => {
            TestCaseStatus::non_success(NonSuccessKind::Error)
        }
        Verdict::Failed | Verdict::UnexpectedPass => TestCaseStatus::non_success(NonSuccessKind::Failure),
        Verdict::KnownFailure | Verdict::AllowedDifference | Verdict::Unsupported => TestCaseStatus::skipped(),
    };
    status.set_message(inert_line(&account::summary(result)));
    if let Some(case) = run.cases.get(id).filter(|_| result.verdict.fails_the_run()) {
        let explanation = Explanation { id, case, result, statement: &|id| run.statement(id), rerun: None };
        status.set_description(explanation.render(Palette::PLAIN));
    }
    status
}
