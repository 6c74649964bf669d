let Name = !=""
let FileMode = *0o666 | int

Read: {$id: "tool/file.Read", filename: Name, contents: *bytes | string}
Append: {$id: "tool/file.Append", filename: Name, permissions: FileMode, contents: bytes | string}
Create: {$id: "tool/file.Create", filename: Name, permissions: FileMode, contents: bytes | string}
Symlink: {$id: "tool/file.Symlink", filename: Name, target: Name}
Glob: {$id: "tool/file.Glob", glob: Name, files: [...string]}
Mkdir: {$id: "tool/file.Mkdir", path: string, createParents: *false | bool, permissions: *0o777 | int}
MkdirAll: Mkdir & {createParents: true}
MkdirTemp: {$id: "tool/file.MkdirTemp", dir: *"" | string, pattern: *"" | string, path: string}
RemoveAll: {$id: "tool/file.RemoveAll", path: string, success: bool}
