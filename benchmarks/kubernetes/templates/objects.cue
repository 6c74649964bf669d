// The Kubernetes objects that we deploy, with the fields that the generated schemas leave open.
package templates

import (
	apps "k8s.io/api/apps/v1"
	core "k8s.io/api/core/v1"
	"strings"
)

#Name:     =~"^[a-z]([-a-z0-9]*[a-z0-9])?$" & strings.MaxRunes(63)
#Port:     int & >0 & <65536
#Quantity: =~"^[0-9]+(m|Mi|Gi)?$"

#Deployment: apps.#Deployment & {
	apiVersion: "apps/v1"
	kind:       "Deployment"
	metadata: {name!: #Name, namespace!: #Name}
	spec: {
		revisionHistoryLimit: *5 | _
		selector: matchLabels: "app.kubernetes.io/name": metadata.name
		strategy: type: *apps.#RollingUpdateDeploymentStrategyType | apps.#enumDeploymentStrategyType
		if strategy.type == "RollingUpdate" {
			strategy: rollingUpdate: {maxSurge: *"25%" | _, maxUnavailable: *0 | _}
		}
		template: {
			metadata: labels: selector.matchLabels
			spec: {
				securityContext: {runAsNonRoot: true, seccompProfile: type: "RuntimeDefault"}
				containers: [...#Container]
			}
		}
	}
}

#Container: core.#Container & {
	name:            #Name
	image!:          =~":v[0-9]+\\.[0-9]+\\.[0-9]+$"
	imagePullPolicy: *core.#PullIfNotPresent | core.#enumPullPolicy
	ports?: [...{containerPort: #Port, protocol: *core.#ProtocolTCP | core.#enumProtocol}]
	resources: {
		requests: {cpu: #Quantity, memory: #Quantity}
		limits: memory: requests.memory
	}
	securityContext: {
		allowPrivilegeEscalation: false
		readOnlyRootFilesystem:   *true | bool
		capabilities: drop: ["ALL"]
	}
}

#Service: core.#Service & {
	apiVersion: "v1"
	kind:       "Service"
	metadata: {name!: #Name, namespace!: #Name}
	spec: {
		type: *core.#ServiceTypeClusterIP | core.#enumServiceType
		selector: "app.kubernetes.io/name": metadata.name
		ports: [...{name: #Name, port: #Port, targetPort: name}]
	}
}

#ConfigMap: core.#ConfigMap & {
	apiVersion: "v1"
	kind:       "ConfigMap"
	metadata: {name!: #Name, namespace!: #Name}
}

#ServiceAccount: core.#ServiceAccount & {
	apiVersion: "v1"
	kind:       "ServiceAccount"
	metadata: {name!: #Name, namespace!: #Name}
	automountServiceAccountToken: false
}
