//! Comprehensions. The clauses nest from left to right, and each time that the last is passed the body is yielded.

use super::Evaluator;
use super::environment::{Env, EnvId};
use super::failure::circular;
use super::frame::FrameId;
use super::node::{Shape, Source};
use super::task::{Progress, Stage, Work};
use crate::diagnostic::ErrorKind;
use crate::ir::{Clause, Comprehension, Decl, ExprId, Label};
use crate::limits;
use crate::value::{Atom, Cause, Fault, Kinds, NodeId};

impl<'a> Evaluator<'a> {
    pub(super) fn yields(&mut self, comprehension: &Comprehension, env: EnvId) -> Result<Vec<Source>, Fault> {
        let mut yields = Vec::new();
        self.clauses(&comprehension.clauses, env, &mut |env| yields.push(Source::Expr(comprehension.body, env)))?;
        Ok(yields)
    }

    pub(super) fn or_fallback(&self, yields: Vec<Source>, comprehension: &Comprehension, env: EnvId) -> Vec<Source> {
        match comprehension.fallback {
            Some(fallback) if yields.is_empty() => vec![Source::Expr(fallback, env)],
            _ => yields,
        }
    }

    fn clauses(&mut self, clauses: &[Clause], env: EnvId, complete: &mut dyn FnMut(EnvId)) -> Result<(), Fault> {
        self.step(1)?;
        let Some((clause, rest)) = clauses.split_first() else {
            complete(env);
            return Ok(());
        };
        let mut go_on = |this: &mut Self, env: EnvId| limits::with_stack(|| this.clauses(rest, env, complete));
        match clause {
            Clause::If(condition) => {
                if self.atom(*condition, env, Kinds::BOOL, "a condition")? == Atom::Bool(true) {
                    go_on(self, env)?;
                }
            }
            Clause::Try(value) => {
                let node = self.inline(*value, env);
                if !self.is_cancelled(node) {
                    go_on(self, env)?;
                }
            }
            Clause::For { source, pattern } => {
                let span = self.core.span(*source);
                let matcher = pattern.map(|pattern| self.matcher(pattern, env)).transpose()?;
                let source = self.node_of(*source, env)?;
                for node in self.iterate(source).map_err(|fault| fault.or_at(span))? {
                    let key = self[node].label;
                    if matcher.is_none_or(|matcher| self.matches(matcher, key)) {
                        // A turn leaves a scope behind, and perhaps a yield.
                        self.step(3)?;
                        let env = self.new_env(Env { up: env, node, key, ..self[env] });
                        go_on(self, env)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// How many members the source of a leading loop has, whether or not it is complete.
    pub(super) fn source_size(&mut self, comprehension: &Comprehension, env: EnvId) -> usize {
        let Some(Clause::For { source, .. }) = comprehension.clauses.first() else { return 0 };
        let source = self.node_of(*source, env).and_then(|source| self.choose(source));
        source.map_or(0, |source| self[source].children().filter(|member| self[*member].is_data()).count())
    }

    /// Whether a reference marked with `?`, anywhere in a value, is undefined.
    fn is_cancelled(&mut self, node: NodeId) -> bool {
        self.expand(node);
        if self[node].form.fault.as_ref().is_some_and(|fault| fault.cause() == Cause::Tried) {
            return true;
        }
        let children: Vec<NodeId> = match self[node].form.shape {
            Shape::Composite(_) if self.halted().is_none() => self[node].children().collect(),
            _ => return false,
        };
        let own = |this: &Self, child: NodeId| {
            this[child].conjuncts.iter().any(|each| each.trail == this[node].conjuncts[0].trail)
        };
        children.into_iter().any(|child| own(self, child) && limits::with_stack(|| self.is_cancelled(child)))
    }

    pub(super) fn comprehension_of(&self, frame: FrameId, task: usize) -> Option<(&'a Comprehension, EnvId)> {
        let task = &self[frame].attempt.tasks[task];
        let (Work::Declaration(position), Source::Expr(literal, env)) = (&task.work, task.conjunct.source) else {
            return None;
        };
        let Decl::Comprehension(comprehension) = self.declaration(literal, *position)? else { return None };
        Some((comprehension, env))
    }

    /// The position of a task among those that have to run last.
    fn demotion(&self, frame: FrameId, task: usize) -> Option<usize> {
        let (comprehension, _) = self.comprehension_of(frame, task)?;
        self[frame].demoted.iter().position(|body| *body == comprehension.body)
    }

    pub(super) fn next_late(&mut self, frame: FrameId) -> Option<usize> {
        if !self[frame].demoted.is_empty() {
            let mut queue = std::mem::take(&mut self[frame].attempt.queues[Stage::Late as usize]);
            queue.make_contiguous().sort_by_key(|task| self.demotion(frame, *task));
            self[frame].attempt.queues[Stage::Late as usize] = queue;
        }
        self.next_task(frame, Stage::Late)
    }

    /// Runs the comprehensions that declare a label, because the field is about to be read. If the reader declares it
    /// as well, they keep their order.
    pub(super) fn run_declarers(&mut self, frame: FrameId, label: Label) {
        let attempt = &self[frame].attempt;
        let reader = attempt.running.last().and_then(|task| self.comprehension_of(frame, *task));
        if attempt.declarers.is_empty() || reader.is_some_and(|(reader, _)| reader.labels.binary_search(&label).is_ok())
        {
            return;
        }
        while let Some(tasks) = self[frame].attempt.declarers.remove(&label) {
            for task in tasks {
                if matches!(self.task(frame, task).progress, Progress::Waiting) && self.demotion(frame, task).is_none()
                {
                    limits::with_stack(|| self.run(frame, task));
                }
            }
        }
    }

    /// Whether a comprehension that declares a label is in the middle of its clauses, or was stopped by a circular one.
    pub(super) fn is_being_decided(&self, frame: FrameId, label: Label) -> bool {
        let declares = |task: &usize| {
            self.comprehension_of(frame, *task).is_some_and(|(found, _)| found.labels.binary_search(&label).is_ok())
        };
        let attempt = &self[frame].attempt;
        let is_stopped = |task: &&usize| matches!(attempt.tasks[**task].progress, Progress::Failed(_));
        attempt.running.iter().chain(attempt.circular.iter().filter(is_stopped)).any(declares)
    }

    /// The body of a comprehension that would now yield something else than it did, and may yet be run later.
    ///
    /// One that was run last has changed its own outcome. It may make the values that it looked at more specific, but
    /// it may not add what it found missing, nor add to what it goes through.
    pub(super) fn outdated(&mut self, frame: FrameId, may_restart: bool) -> Option<ExprId> {
        let generation = self[frame].attempt.reads.generation;
        let last = self[frame].demoted.last().copied();
        for index in 0..if generation > 0 { self[frame].attempt.tasks.len() } else { 0 } {
            let task = self.task(frame, index);
            let (gave, saw_members, saw_absence) = (task.gave, task.saw_members, task.saw_absence);
            if !matches!(task.progress, Progress::Done) || task.saw.is_none_or(|saw| saw == generation) {
                continue;
            }
            let Some((comprehension, env)) = self.comprehension_of(frame, index) else { continue };
            let now = self.yields(comprehension, env).map(|now| now.len()).ok();
            let loops = comprehension.clauses.iter().any(|clause| matches!(clause, Clause::For { .. }));
            let has_grown = match now {
                Some(now) => loops && now > gave,
                None => self.source_size(comprehension, env) > saw_members,
            };
            let fault = match now {
                _ if now == Some(gave) => continue,
                _ if may_restart && Some(comprehension.body) != last => return Some(comprehension.body),
                _ if has_grown => {
                    Fault::new(ErrorKind::Cycle, "a comprehension adds to the value that it goes through")
                }
                _ if saw_absence => circular(),
                _ => continue,
            };
            self.task(frame, index).progress = Progress::Failed(fault.at(self.core.span(comprehension.body)));
        }
        None
    }
}
