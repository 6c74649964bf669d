//! Strays: failures that lack the traits of their cause, and are known only by its message.

use super::evidence::Evidence;
use super::suspect::{NEARLY_ALL, share};
use super::theory::Charge;

/// Takes each from the vaguer charge that has it.
pub(super) fn give_back(charges: &mut Vec<Charge>, evidence: &Evidence) {
    for owner in 0..charges.len() {
        let Some(alike) = with_message_of(&charges[owner], evidence) else { continue };
        let (information, mut strays) = (charges[owner].suspect.information, Vec::new());
        for vaguer in charges.iter_mut().filter(|charge| charge.suspect.information < information) {
            strays.extend(vaguer.taken.extract_if(.., |failure| alike.binary_search(failure).is_ok()));
        }
        charges[owner].taken.extend(strays);
    }
    charges.retain(|charge| charge.is_chance() || !charge.taken.is_empty());
}

/// All failures with a charge's message, if nearly all of them are its own. That says nothing if all messages are one.
pub(super) fn with_message_of<'e>(charge: &Charge, evidence: &'e Evidence) -> Option<&'e [usize]> {
    let symptom = evidence.node(charge.suspect.symptom);
    let is_own = !charge.is_chance() && share(charge.taken.len(), symptom.members.len()) >= NEARLY_ALL;
    (symptom.is_distinctive && is_own).then_some(&symptom.members)
}
