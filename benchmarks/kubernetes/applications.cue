// The applications of the shop, by team.
package shop

import "example.com/shop/templates"

_applications: [Name=string]: templates.#Application & {
	name: Name
	// Only an application that exists can be called.
	calls: [...or([for known, _ in _applications {known}])]
}
for owner, owned in _teams for name, application in owned {
	_applications: (name): {application, team: owner}
}

_web: {ports: http: port: 8080}
_grpc: {ports: grpc: port: 50051, health: {kind: "tcp", port: "grpc"}}
_worker: {health: {kind: "command", command: ["/bin/check", "--queue"]}, secrets: ["queue-token"]}

_teams: storefront: {
	web: {_web, version: "14.2.0", size: "large", public: true, calls: ["catalogue", "cart", "search", "sessions"]}
	mobile: {_web, version: "6.0.3", size: "large", public: true, calls: ["catalogue", "cart", "accounts"]}
	images: {_web, version: "2.9.1", size: "medium", public: true, storage: {path: "/var/cache", size: "20Gi"}}
	catalogue: {_grpc, version: "8.1.4", size: "large", database: "postgres", calls: ["prices", "stock"]}
	search: {_grpc, version: "5.5.0", size: "large", storage: {path: "/var/index", size: "50Gi"}}
	indexer: {_worker, version: "5.5.0", size: "medium", calls: ["catalogue", "search"], settings: batch: 500}
	reviews: {_grpc, version: "3.0.7", database: "mysql", settings: {moderated: true, shortest: 20}}
	suggestions: {_grpc, version: "0.31.0", size: "medium", calls: ["catalogue"], settings: exploration: 0.05}
}

_teams: checkout: {
	cart: {_grpc, version: "4.4.2", size: "medium", calls: ["prices", "stock"], settings: expiry: "720h"}
	orders: {_grpc, version: "11.0.1", size: "large", database: "postgres", calls: ["payments", "tax", "shipping"]}
	payments: {_grpc, version: "9.3.0", size: "medium", database: "postgres", secrets: ["gateway-key", "signing-key"]}
	"payment-hooks": {_web, version: "9.3.0", public: true, calls: ["payments"], secrets: ["signing-key"]}
	prices: {_grpc, version: "2.2.2", size: "medium", database: "postgres", calls: ["vouchers"]}
	tax: {_grpc, version: "1.19.0", settings: {rounding: "half-even", fallbackRate: 0.2}}
	vouchers: {_grpc, version: "1.4.0", database: "mysql"}
	invoices: {_worker, version: "3.1.1", calls: ["orders", "mail"], storage: {path: "/var/spool", size: "5Gi"}}
}

_teams: logistics: {
	stock: {_grpc, version: "7.0.0", size: "medium", database: "postgres"}
	shipping: {_grpc, version: "4.8.5", calls: ["stock"], secrets: ["carrier-key"]}
	tracking: {_web, version: "2.0.9", public: true, calls: ["shipping"], health: path: "/status"}
	returns: {_web, version: "1.7.3", database: "mysql", calls: ["orders", "payments"], settings: days: 30}
	picking: {_worker, version: "6.2.0", size: "medium", calls: ["stock", "orders"]}
	scanners: {version: "0.9.4", ports: beacon: {port: 5683, protocol: "UDP"}, calls: ["stock"]}
	forecasts: {_worker, version: "0.12.1", size: "large", database: "postgres", settings: weeks: 12}
	suppliers: {_web, version: "3.3.0", database: "mysql", calls: ["stock"]}
}

_teams: platform: {
	accounts: {_grpc, version: "10.1.0", size: "medium", database: "postgres", secrets: ["pepper"]}
	sessions: {_grpc, version: "2.6.0", size: "medium", calls: ["accounts"], settings: lifetime: "12h"}
	login: {_web, version: "5.0.2", public: true, calls: ["accounts", "sessions"], secrets: ["client-secret"]}
	mail: {_worker, version: "1.11.0", settings: sender: "shop@example.com"}
	flags: {_web, version: "1.2.0", database: "postgres", ports: admin: port: 8081}
	audit: {_worker, version: "2.0.0", storage: {path: "/var/log/audit", size: "100Gi"}}
	statistics: {version: "0.26.0", ports: {statsd: {port: 8125, protocol: "UDP"}, metrics: port: 9102}}
	"back-office": {_web, version: "12.4.1", calls: ["orders", "accounts", "catalogue", "returns", "audit"]}
}
