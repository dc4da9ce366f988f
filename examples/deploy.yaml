service:   'shop'
ports: [ 80,443 ]
steps:
-   run:    make test   # first
-   run:    make deploy
