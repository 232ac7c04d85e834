"""Django settings. Everything that differs between centers comes from the environment."""

import secrets
from pathlib import Path

import environ

env = environ.Env()

DATA_DIR = Path(env.str("SYSCOM_DATA_DIR", "var"))
DEMO = env.bool("SYSCOM_DEMO", False)
SECRET_KEY = env.str("SYSCOM_SECRET_KEY", "") or secrets.token_urlsafe(50)
DATABASES = {"default": env.db("DATABASE_URL", "postgresql:///syscom")}
CELERY_BROKER_URL = env.str("REDIS_URL", "")
INSTALLED_APPS: list[str] = []
TIME_ZONE = "America/New_York"
