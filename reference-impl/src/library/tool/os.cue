Value: bool | number | *string | null
Name:  !="" & !~"^[$]"

Setenv: {$id: "tool/os.Setenv", [Name]: Value}
Getenv: {$id: "tool/os.Getenv", [Name]: Value}
Environ: {$id: "tool/os.Environ", [Name]: Value}
Clearenv: $id: "tool/os.Clearenv"
