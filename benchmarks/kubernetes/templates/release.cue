// The objects that run one application on one cluster.
package templates

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	core "k8s.io/api/core/v1"
	"list"
	"strings"
)

#Release: {
	application: #Application
	cluster:     #Cluster

	let size = _sizes[application.size]
	let commonLabels = {
		"app.kubernetes.io/name":    application.name
		"app.kubernetes.io/version": application.version
		"app.kubernetes.io/part-of": application.team
		"example.com/stage":         cluster.stage
	}

	// The language leaves the order of merged fields open, and a list must not depend on it.
	let namedPorts = [for label in list.SortStrings([for key, _ in application.ports {key}]) {
		{name: label, application.ports[label]}
	}]

	objects: [string]: metadata: {
		name:      application.name
		namespace: "\(application.team)-\(cluster.stage)"
		labels:    commonLabels
	}

	objects: account: #ServiceAccount

	objects: settings: #ConfigMap & {
		data: "settings.json": json.Marshal({logLevel: cluster.logLevel, options: application.settings})
	}

	objects: service: #Service & {
		spec: ports: namedPorts
		if application.public && cluster.stage == "production" {
			spec: {type: "LoadBalancer", externalTrafficPolicy: "Local"}
		}
	}

	objects: deployment: #Deployment & {
		spec: replicas: size.replicas * cluster.scale
		if application.storage != _|_ {
			spec: strategy: type: "Recreate"
		}
		spec: template: metadata: {
			labels: commonLabels
			annotations: {
				"example.com/settings": hex.Encode(sha256.Sum256(objects.settings.data["settings.json"]))
				"prometheus.io/port":   "\(application.ports.metrics.port)"
			}
		}
		spec: template: spec: {
			serviceAccountName: objects.account.metadata.name
			containers: [_main, if application.database != _|_ {_proxy}]
			volumes: [
				{name: "settings", configMap: name: objects.settings.metadata.name},
				if application.storage != _|_ {
					name: "data", emptyDir: sizeLimit: application.storage.size
				},
			]
			if cluster.stage == "production" {
				topologySpreadConstraints: [{
					maxSkew:           1
					topologyKey:       "topology.kubernetes.io/zone"
					whenUnsatisfiable: core.#ScheduleAnyway
					labelSelector: matchLabels: "app.kubernetes.io/name": application.name
				}]
			}
		}
	}

	_main: #Container & {
		name:  application.name
		image: "registry.example.com/\(application.team)/\(name):v\(application.version)"
		args: ["--settings=/etc/\(name)/settings.json", "--region=\(cluster.region)"]
		ports: [for it in namedPorts {name: it.name, containerPort: it.port, protocol: it.protocol}]
		env: list.Concat([
			[{name: "POD_NAME", valueFrom: fieldRef: fieldPath: "metadata.name"}],
			[for callee in application.calls {name: "\((_variable & {of: callee}).name)_HOST", value: callee}],
			[for secret in application.secrets {
				name: (_variable & {of: secret}).name
				valueFrom: secretKeyRef: {name: application.name, key: secret}
			}],
		])
		resources: requests: {cpu: "\(size.cpu)m", memory: "\(size.memory)Mi"}
		volumeMounts: [
			{name: "settings", mountPath: "/etc/\(application.name)", readOnly: true},
			if application.storage != _|_ {name: "data", mountPath: application.storage.path},
		]
		readinessProbe: _probe & {periodSeconds: 5}
		livenessProbe: _probe & {initialDelaySeconds: 15}
	}

	_proxy: #Container & {
		name:  "\(application.database)-proxy"
		image: "registry.example.com/platform/\(name):v1.8.2"
		args: ["--instance=\(cluster.region):\(application.name)"]
		resources: requests: {cpu: "50m", memory: "64Mi"}
	}

	_probe: core.#Probe & {
		let check = application.health
		periodSeconds: *20 | _
		if check.kind == "http" {httpGet: {path: check.path, port: "metrics"}}
		if check.kind == "tcp" {tcpSocket: port: check.port}
		if check.kind == "command" {exec: command: check.command}
	}
}

// The name of an environment variable.
_variable: {
	of:   string
	name: strings.ToUpper(strings.Replace(of, "-", "_", -1))
}
