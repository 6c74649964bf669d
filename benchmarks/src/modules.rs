//! Modules of the shapes that people write: many packages over the same schemas, and a small template over very many
//! schemas.

use crate::shapes::each;

/// The name and the text of each file.
pub type Files = Vec<(String, String)>;

const WORDS: [&str; 16] = [
    "access", "backup", "cluster", "domain", "engine", "filter", "gateway", "health", "image", "journal", "kernel",
    "limit", "mirror", "network", "owner", "policy",
];

fn word(seed: usize) -> &'static str {
    WORDS[seed % WORDS.len()]
}

pub fn module_file() -> (String, String) {
    ("cue.mod/module.cue".to_owned(), "module: \"example.com/shop\"\nlanguage: version: \"v0.17.0\"\n".to_owned())
}

/// Packages to add to the Kubernetes module. Each takes the file of their parent folder, and describes one application.
pub fn services(count: usize) -> Files {
    let common = r#"package service

import "example.com/shop/templates"

_application: templates.#Application & {name: *"base" | _, version: *"1.0.0" | _, team: "platform", ports: http: port: 8080}
_cluster: templates.#Cluster & {name: "europe", region: "europe-west", stage: *"production" | _}

objects: (templates.#Release & {application: _application, cluster: _cluster}).objects
"#;
    let service = |index: usize| {
        let (name, size) = (format!("{}-{index}", word(index)), ["small", "medium", "large"][index % 3]);
        let extra = [
            "public: true",
            r#"database: "postgres""#,
            r#"storage: {path: "/var/data", size: "10Gi"}"#,
            r#"health: {kind: "tcp", port: "http"}"#,
            r#"secrets: ["token"]"#,
        ][index % 5];
        let text = format!(
            r#"package service

import core "k8s.io/api/core/v1"

_application: {{name: "{name}", version: "1.{index}.0", size: "{size}", calls: ["{}"], {extra}}}

quota: core.#ResourceQuota & {{
	apiVersion: "v1"
	kind:       "ResourceQuota"
	metadata: name: _application.name
	spec: hard: pods: "{}"
}}
"#,
            word(index + 1),
            10 + index,
        );
        (format!("services/{name}/service.cue"), text)
    };
    (0..count).map(service).chain([("services/common.cue".to_owned(), common.to_owned())]).collect()
}

/// Generated schemas of at least this many bytes, in twenty packages, and a template that uses one definition of each.
pub fn schemas(bytes: usize) -> Files {
    const GROUPS: usize = 20;
    const FILES: usize = 3;
    let mut files = vec![module_file()];
    for (group, part) in (0..GROUPS).flat_map(|group| (0..FILES).map(move |part| (group, part))) {
        let mut text = format!("package group{group}\n\nimport \"strings\"\n");
        for index in (part..).step_by(FILES) {
            text += &resource(group, index);
            if text.len() * GROUPS * FILES >= bytes {
                break;
            }
        }
        files.push((format!("cue.mod/gen/cloud.example/group{group}/types{part}.cue"), text));
    }
    let import = |group| format!("\t\"cloud.example/group{group}\"");
    let object = |group| format!("objects: o{group}: group{group}.#Resource0 & {{spec: {}0: \"main\"}}", word(group));
    let template = format!(
        "package shop\n\nimport (\n{}\n)\n\nobjects: [Name=string]: metadata: {{name: Name, labels: team: \"web\"}}\n{}\n",
        each(GROUPS, import, "\n"),
        each(GROUPS, object, "\n"),
    );
    files.push(("shop.cue".to_owned(), template));
    files
}

/// A definition as one is generated from an API description: about half of its bytes are comments.
pub fn resource(group: usize, index: usize) -> String {
    let field = |position: usize| {
        let (seed, indent) = (group + index * 7 + position, "\t\t");
        let value = match position % 8 {
            0 => "string & strings.MaxRunes(253)".to_owned(),
            1 => "int32 & >=0".to_owned(),
            2 => format!(r#""{}" | "{}" | *"None""#, word(seed + 1), word(seed + 2)),
            3 => "[...{\n\t\t\tkey!: string\n\t\t\tvalues?: [...string]\n\t\t}]".to_owned(),
            4 => "{\n\t\t\t[string]: string\n\t\t}".to_owned(),
            5 => r#"=~"^[a-z0-9]([-a-z0-9]*[a-z0-9])?$""#.to_owned(),
            6 => format!("null | #Status{index} @go(Status,*Status) @protobuf({position},bytes,opt)"),
            _ => "bool".to_owned(),
        };
        let about = format!("The {} of the {} that this {} uses.", word(seed), word(seed / 3), word(seed / 5));
        format!("{indent}// {about}\n{indent}{}{position}?: {value}\n", word(seed))
    };
    format!(
        r#"
// Resource{index} describes the desired state of one {}.
#Resource{index}: {{
	apiVersion: "group{group}.cloud.example/v1"
	kind:       "Resource{index}"
	metadata!: {{
		name!: string
		labels?: [string]: string
	}}
	spec!: {{
{}	}}
	status?: #Status{index}
}}

#Status{index}: {{
	// Whether the last change has been carried out.
	ready?: bool
	conditions?: [...{{type!: string, reason?: string, observed?: int64}}]
}}
"#,
        word(index),
        each(24, field, "\n"),
    )
}
