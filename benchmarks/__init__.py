"""Run each as `python -m benchmarks.NAME` from the checkout. Figures and method: docs/performance.md."""
