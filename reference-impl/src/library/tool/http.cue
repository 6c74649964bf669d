let Body = *bytes | string
let Headers = {[string]: string | [...string]}
let Received = {[string]: [string, ...string]}
let Sent = {[string]: string | [string, ...string]}

Get: Do & {method: "GET"}
Post: Do & {method: "POST"}
Put: Do & {method: "PUT"}
Delete: Do & {method: "DELETE"}

Do: {
	$id:             *"tool/http.Do" | "http"
	method:          string
	url:             string
	followRedirects: *true | bool
	tls: {verify: *true | bool, caCert?: bytes | string}
	request: {body?: bytes | string, header: Headers, trailer: Headers}
	response: {status: string, statusCode: int, body: Body, header: Headers, trailer: Headers}
}

Serve: {
	$id:         "tool/http.Serve"
	listenAddr!: string
	routing: {path: *"/" | =~"^/", method?: string}
	request: {
		method: string
		url:    string
		body:   Body
		value?: _
		pathValues: [string]: string
		form:    Received
		header:  Received
		trailer: Received
	}
	response: {statusCode?: int, body?: Body, header?: Sent, trailer?: Sent}
}
