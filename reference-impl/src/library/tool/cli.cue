Print: {$id: *"tool/cli.Print" | "print", text: string}
Ask: {$id: "tool/cli.Ask", prompt: string, response: string | bool}
