//! Package `encoding/openapi`: its schemas alone, so that a package which imports it loads.

use crate::diagnostic::ErrorKind;
use crate::library::Package;
use crate::value::{Fault, Value};

pub(in crate::library) static PACKAGE: Package = Package {
    path: "encoding/openapi",
    source: r#"
        #Config: {version!: "3.0.0", info?: #Info, selfContained: *false | bool, expandReferences: *false | bool}
        #Info: {
            title!: string, version!: string, summary?: string, description?: string, termsOfService?: string
            contact?: #Contact, license?: #License
        }
        #Contact: {name?: string, url?: string, email?: string}
        #License: {name!: string, url?: string}
    "#,
    functions: &[builtin!("MarshalSchema", |_config: Value, _schema: Value| out_of_scope())],
};

fn out_of_scope() -> Result<Value, Fault> {
    Err(Fault::new(ErrorKind::Unsupported, "to write OpenAPI is out of this implementation's scope"))
}
