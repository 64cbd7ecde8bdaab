"""What is known of earlier releases, by which their logs and notes are audited."""
