//! Checking data against a schema.

use super::Host;
use crate::diagnostic::ErrorKind;
use crate::value::{Fault, Kinds, Value};

/// Unifies the two. What the schema adds need not be concrete, but each field that it requires must be given.
pub(super) fn conform(host: &mut dyn Host, data: Value, schema: Value) -> Result<(), Fault> {
    let both: Value = host.unify(&[schema, data]);
    host.check(&both, false)?;
    let mut pending: Vec<Value> = vec![both];
    while let Some(value) = pending.pop() {
        match lacks_required(host, &value, &mut pending) {
            Ok(true) => return Err(Fault::incomplete("a required field has no value")),
            Err(fault) if fault.kind() != ErrorKind::Incomplete => return Err(fault),
            _ => {}
        }
    }
    Ok(())
}

/// Looks at one level, and leaves its members in `pending`.
fn lacks_required(host: &mut dyn Host, value: &Value, pending: &mut Vec<Value>) -> Result<bool, Fault> {
    match host.kind(value)? {
        Kinds::LIST => pending.extend(host.elements(value)?.items),
        Kinds::STRUCT => {
            let fields = host.fields(value)?;
            pending.extend(fields.items.into_iter().map(|(_, member)| member));
            return Ok(fields.lacks_required);
        }
        _ => {}
    }
    Ok(false)
}
