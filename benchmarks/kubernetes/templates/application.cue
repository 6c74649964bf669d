// What a team writes to describe an application, and what an operator writes to describe a cluster.
package templates

#Application: {
	name:    #Name
	team:    #Name
	version: string
	size:    *"small" | "medium" | "large"
	public:  *false | bool
	ports: [#Name]: {port: #Port, protocol: *"TCP" | "UDP"}
	ports: metrics: port: *9090 | _
	health: *#HTTPCheck | #TCPCheck | #CommandCheck
	// The applications that this one calls.
	calls: [...#Name]
	secrets: [...#Name]
	settings: [string]: string | number | bool
	storage?: {path: =~"^/", size: #Quantity}
	database?: "postgres" | "mysql"
}

#HTTPCheck: {kind: "http", path: *"/healthz" | =~"^/"}
#TCPCheck: {kind: "tcp", port: #Name}
#CommandCheck: {kind: "command", command: [string, ...string]}

#Cluster: {
	name:   #Name
	region: #Name
	stage:  "development" | "staging" | "production"
	// How many replicas a small application has.
	scale:    *1 | int & >0
	logLevel: *"info" | "debug" | "warning"
	if stage == "development" {
		logLevel: "debug"
	}
}

_sizes: {
	small: {replicas: 1, cpu: 100, memory: 128}
	medium: {replicas: 2, cpu: 500, memory: 512}
	large: {replicas: 4, cpu: 2000, memory: 2048}
}
