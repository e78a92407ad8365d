"""The tableau, the driver that records a run, and the certificates that prove its outcome."""
