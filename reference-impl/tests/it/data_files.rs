//! JSON, YAML, TOML and text files as arguments, and `vet` of each against a schema.

use crate::folder::Folder;

fn books() -> Folder {
    Folder::with(&[
        ("rules.cue", "#Book: {title: string, pages: >0, bound: *true | bool}\n#Short: {pages: <100, ...}\n"),
        ("open.cue", "title: string\npages: int\n"),
        ("atlas.json", r#"{"title": "Atlas", "pages": 80}"#),
        ("tides.toml", "title = 'Tides'\npages = 310\n"),
        ("shelf.yaml", "title: Maps\npages: 12\n---\ntitle: Blank\npages: 0\n"),
        ("title.json", r#"{"title": "Atlas"}"#),
        ("pages.yml", "pages: 80\n"),
    ])
}

#[test]
fn export_unifies_all_the_files() {
    assert_eq!(books().run("export open.cue title.json pages.yml").compact(), r#"{"title":"Atlas","pages":80}"#);
    let clash = books().run("export atlas.json tides.toml");
    clash.fails(1, "atlas.json:1:11");
    clash.fails(1, "tides.toml:1:9");
}

#[test]
fn vet_checks_each_document_by_itself() {
    let folder = books();
    assert_eq!(folder.run("vet open.cue atlas.json tides.toml shelf.yaml").ok(), "");
    folder.run("vet -c=false open.cue title.json pages.yml").fails(1, "pages.yml:1:1");
    folder.run("vet atlas.json").fails(1, "no CUE file or package");
}

#[test]
fn a_schema_is_picked_by_an_expression() {
    let folder = books();
    assert_eq!(folder.run("vet -d #Book rules.cue atlas.json tides.toml").ok(), "");
    assert_eq!(
        folder.run("export -d #Book -e [pages,bound] rules.cue atlas.json tides.toml").compact(),
        "[80,true][310,true]"
    );
    folder.run("vet -d #Book rules.cue shelf.yaml").fails(1, "shelf.yaml:5:8");
    folder.run("vet -d #Book -d #Short rules.cue tides.toml").fails(1, "pages: ");
    folder.run("vet -d #Map rules.cue atlas.json").fails(1, "#Map is not declared");
    folder.run("vet -d #Book rules.cue").fails(1, "no data file");
}

#[test]
fn data_and_files_beside_a_package_share_no_names_and_widen_nothing() {
    let folder = Folder::with(&[
        ("cow.cue", "package farm\n#Cow: {name: string}\n#Cow\n"),
        ("bella.json", r#"{"name": "Bella", "wings": 2}"#),
        ("more/name.cue", "name: \"Bella\"\n"),
        ("more/calf.cue", "calf: #Cow\n"),
    ]);
    folder.run("vet cow.cue bella.json").fails(1, "error[not-allowed]: wings");
    assert_eq!(folder.run("export . more/name.cue").compact(), r#"{"name":"Bella"}"#);
    folder.run("export . more/calf.cue").fails(1, "#Cow is not declared");
}

#[test]
fn a_json_file_is_json_and_nothing_more() {
    for (text, place) in [
        ("{\"legs\": 12 * 4}", "1:13"),
        ("{}\n{}", "2:1"),
        ("[2K]", "1:3"),
        ("{cows: 1}", "1:2"),
        ("[1,]", "1:4"),
        ("", "1:1"),
    ] {
        Folder::with(&[("herd.json", text)]).run("export herd.json").fails(1, &format!("herd.json:{place}"));
    }
    let folder = Folder::with(&[(
        "herd.json",
        r##"{"_a": [-1.50, 1e2, 36893488147419103232], "#b": {"x": 1}, "#b": {"y": 2}}"##,
    )]);
    assert_eq!(
        folder.run("export herd.json").compact(),
        r##"{"_a":[-1.50,1E+2,36893488147419103232],"#b":{"x":1,"y":2}}"##
    );
}

#[test]
fn a_qualifier_gives_the_type_of_the_files_after_it() {
    let folder = Folder::with(&[
        ("room.dat", "beds: 2\n"),
        ("rooms.jsonl", "{\"beds\": 2}\n{\"view\": 1}\n"),
        ("none.yaml", "# empty\n"),
    ]);
    assert_eq!(folder.run("export none.yaml rooms.jsonl yaml: room.dat").compact(), r#"{"beds":2,"view":1}"#);
    assert_eq!(folder.run("export none.yaml").ok(), "null\n");
    assert_eq!(folder.run("export text: room.dat").ok(), "\"beds: 2\\n\"\n");
    assert_eq!(folder.feed(&["export", "toml:", "-"], "beds = 3").compact(), r#"{"beds":3}"#);
    folder.run("export room.dat").fails(1, "room.dat is of no known type");
    folder.run("export room.dat yaml:").fails(1, "room.dat");
    folder.run("export yml: room.dat").fails(1, "no file type \"yml\"");
}

#[test]
fn what_cue_takes_for_a_schema_is_not_read_as_data() {
    let folder = Folder::with(&[
        ("age.json", r#"{"$schema": "https://json-schema.org/draft/2020-12/schema"}"#),
        ("api.yaml", "openapi: 3.0.0\ninfo: {title: Shop, version: v1}\n"),
        ("own.json", r#"{"$schema": "https://shop.example/schema"}"#),
    ]);
    folder.run("export age.json").fails(3, "cue takes age.json for a JSON Schema");
    folder.run("export api.yaml").fails(3, "cue takes api.yaml for an OpenAPI schema");
    assert!(folder.run("export json: age.json").ok().contains("2020-12"));
    assert!(folder.run("export own.json").ok().contains("shop.example"));
}

#[test]
fn a_byte_order_mark_tells_the_encoding() {
    let (folder, text) = (Folder::with(&[]), "\u{feff}{\"café\": 1}\r\n");
    folder.write("utf8.json", text);
    folder.write("little.json", text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>());
    folder.write("big.yaml", text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<u8>>());
    folder.write("latin.yaml", b"a: 1\ncaf\xe9: 1\n");
    assert_eq!(folder.run("export utf8.json little.json big.yaml").compact(), r#"{"café":1}"#);
    folder.run("export latin.yaml").fails(1, "latin.yaml:2 is not valid UTF-8");
}

#[test]
fn data_nests_up_to_the_limit() {
    let nest = |depth| format!("{}{}", "[".repeat(depth), "]".repeat(depth));
    let folder =
        Folder::with(&[("deep.json", &nest(990)), ("deeper.json", &nest(100_000)), ("deeper.yaml", &nest(2_000))]);
    assert_eq!(folder.run("export deep.json").compact(), nest(990));
    folder.run("export deeper.json").fails(3, "error[limit]");
    folder.run("export deeper.yaml").fails(3, "error[limit]");
}
