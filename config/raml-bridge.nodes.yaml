# The config of each node in compose.yaml. Every node of a gateway needs the same one.
publicUrl: ${PUBLIC_URL}
database: ${DATABASE_URL}
redis: ${REDIS_URL}
masterKey: ${MASTER_KEY}
