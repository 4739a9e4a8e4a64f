# helm install gofstream deploy/helm --values deploy/helm/examples/values.yaml
config:
  kafka:
    bootstrapServers: kafka:9092
  notifications:
    pageUrl: https://dqm.example.org
    alertmanagers:
      main: http://alertmanager-operated.monitoring:9093
  monitors:
    - name: muons
      source: zmumu
      x: { column: eta1, bins: 10, min: -2.5, max: 2.5 }
      y: { column: phi1, bins: 8, min: -3.1416, max: 3.1416 }
      window: { entries: 1000000 }
      reference: { track: 50 }
      mask:
        - y: [0, 1]
          x: [4, 5]
    - name: trigger-bits
      source: trigger
      window: { duration: 10s }
      reference: { histogram: trigger.json }

files:
  trigger.json: |
    {"counts": [5200, 4100, 950, 310]}

# kubectl create secret generic gofstream --from-literal=token=... --from-literal=chat-url=...
secretEnv:
  GOFSTREAM_HTTP__TOKEN: { secret: gofstream, key: token }
  GOFSTREAM_NOTIFICATIONS__WEBHOOKS__CHAT__URL: { secret: gofstream, key: chat-url }

ingress: { enabled: true, host: dqm.example.org, tlsSecret: dqm-tls }
serviceMonitor: { enabled: true }
prometheusRule: { enabled: true }
dashboards: { enabled: true }
