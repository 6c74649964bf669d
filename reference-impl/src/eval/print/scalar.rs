//! Atoms, types, bounds and validators as CUE text. `int & >=0 & <=255` is printed as `uint8`.

use super::{Printer, layout};
use crate::eval::Evaluator;
use crate::ir::Builtin;
use crate::value::{Atom, Kinds, NodeId, Scalar, Test, Validator, Value};

impl Evaluator<'_> {
    /// A validator, for a message.
    pub(in crate::eval) fn describe(&mut self, validator: &Validator) -> String {
        self.validator_text(validator, &mut Printer::default())
    }

    pub(super) fn scalar_text(&mut self, scalar: &Scalar, printer: &mut Printer<'_>) -> String {
        let validators = scalar.validators();
        let implied = validators.iter().fold(Kinds::TOP, |kinds, validator| kinds.and(subject(validator)));
        let own = match &scalar.atom {
            Some(Atom::String(text)) if printer.sources.is_some() && text.contains('\n') => {
                Some(layout::multiline(text))
            }
            Some(atom) => Some(atom.to_string()),
            None if !scalar.bounds().is_empty() => Some(range_name(scalar.to_string())),
            None if !validators.is_empty() && implied == scalar.kinds => None,
            None => {
                let kinds = scalar.to_string().replace("list", "[...]").replace("struct", "{...}");
                Some(if validators.is_empty() || !kinds.contains('|') { kinds } else { format!("({kinds})") })
            }
        };
        let validators = validators.iter().map(|validator| self.validator_text(validator, printer));
        own.into_iter().chain(validators).collect::<Vec<String>>().join(" & ")
    }

    /// The validators of a struct or list, if it does not satisfy them yet.
    pub(super) fn unmet_validators(&mut self, value: NodeId, printer: &mut Printer<'_>) -> Vec<String> {
        let validators = self[value].form.scalar.validators().to_vec();
        if self[value].form.body().and_then(|body| body.rare.as_ref()).is_none_or(|it| it.invalid.is_none()) {
            return Vec::new();
        }
        validators.iter().map(|validator| self.validator_text(validator, printer)).collect()
    }

    fn validator_text(&mut self, validator: &Validator, printer: &mut Printer<'_>) -> String {
        let arguments = validator.arguments.iter().map(|argument| match argument {
            Value::Atom(atom) => atom.to_string(),
            _ if printer.sources.is_none() => "...".to_owned(),
            Value::Node(node) => self.as_written(*node, printer),
            made => {
                let source = self.source_of(made, false);
                let node = self.loose_node([source]);
                self.text(node, printer)
            }
        });
        let arguments = arguments.collect::<Vec<String>>().join(", ");
        match validator.test {
            Test::Builtin(builtin) if arguments.is_empty() => printer.builtin(builtin),
            Test::Builtin(builtin) => format!("{}({arguments})", printer.builtin(builtin)),
            Test::Equality { equal } => format!("{}{arguments}", if equal { "==" } else { "!=" }),
        }
    }
}

impl Printer<'_> {
    /// The name of a builtin, whose package is then imported.
    pub(super) fn builtin(&mut self, builtin: Builtin) -> String {
        if let (Builtin::Library(package, _), Some(_)) = (builtin, self.sources) {
            self.imports.insert(format!("{:?}", package.path));
        }
        builtin.to_string()
    }
}

/// The kinds of value that a validator can hold for.
fn subject(validator: &Validator) -> Kinds {
    match validator.test {
        Test::Builtin(Builtin::Library(_, function)) => function.parameters.first().copied().unwrap_or(Kinds::TOP),
        _ => Kinds::TOP,
    }
}

/// The predeclared identifier for a range, or else the range.
fn range_name(range: String) -> String {
    let integers = [8, 16, 32, 64, 128].into_iter().flat_map(|bits: u32| {
        let (low, high, top) = (i128::MIN >> (128 - bits), i128::MAX >> (128 - bits), u128::MAX >> (128 - bits));
        [
            (format!("int{bits}"), format!("int & >={low} & <={high}")),
            (format!("uint{bits}"), format!("int & >=0 & <={top}")),
        ]
    });
    let floats = [
        ("float32", "3.40282346638528859811704183484516925440e+38"),
        ("float64", "1.797693134862315708145274237317043567981e+308"),
    ];
    let floats = floats.into_iter().map(|(name, limit)| (name.to_owned(), format!(">=-{limit} & <={limit}")));
    let mut names = [("uint".to_owned(), "int & >=0".to_owned())].into_iter().chain(integers).chain(floats);
    names.find(|(_, known)| *known == range).map_or(range, |(name, _)| name)
}
