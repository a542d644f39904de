"""NumbLang, a small functional language."""
