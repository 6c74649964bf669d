// Every application of a web shop, on every cluster.
package shop

import (
	"example.com/shop/templates"
	"list"
)

_clusters: [Name=string]: templates.#Cluster & {name: Name}
_clusters: {
	development: {region: "europe-west", stage: "development"}
	staging: {region: "europe-west", stage: "staging"}
	europe: {region: "europe-west", stage: "production", scale: 3}
	america: {region: "us-east", stage: "production", scale: 4}
	asia: {region: "asia-south", stage: "production", scale: 2, logLevel: "warning"}
}

manifests: {
	for target in _clusters for source in _applications {
		(target.name): (source.name): (templates.#Release & {application: source, cluster: target}).objects
	}
}

// How many pods each cluster runs.
pods: {
	for name, releases in manifests {
		(name): list.Sum([for release in releases {release.deployment.spec.replicas}])
	}
}
