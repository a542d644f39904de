"""A grammar whose terminals are markup in one format or another."""

AWKWARD = ["</script>", "<!--", '"', "\\", "&", "%", "_", "|", "=1+1", "如果"]
AWKWARD_GRAMMAR = "S -> " + " ".join("'" + s.replace("\\", "\\\\") + "'" for s in AWKWARD) + "\n"
AWKWARD_INPUT = " ".join(AWKWARD)
