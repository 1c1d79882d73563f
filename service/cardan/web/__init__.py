"""The workbench: pages for engineers, which call the services as any other client does."""
