let Stream = *null | string | bytes

Run: {
	$id:  *"tool/exec.Run" | "exec"
	cmd:  string | [string, ...string]
	dir?: string
	env: *{[string]: string} | [...=~"="]
	stdout:      Stream
	stderr:      Stream
	stdin:       Stream
	success:     bool
	mustSucceed: *true | bool
}
