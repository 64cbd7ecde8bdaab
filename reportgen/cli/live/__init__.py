"""The page that follows a project as it is saved: `build --watch --open`."""
