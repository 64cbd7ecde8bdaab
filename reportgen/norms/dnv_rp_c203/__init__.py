"""DNV-RP-C203: S–N curves of welded steel, which ГОСТ Р 71120-2023 allows in 11.6.6."""
