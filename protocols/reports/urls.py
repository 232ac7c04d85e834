from django.urls import path

from . import views

app_name = "mission_reports"
urlpatterns = [
    path("reports/", views.home, name="home"),
    path("reports/missions/", views.statistics, name="statistics"),
    path("history/", views.search, name="history"),
    path("history/<slug:number>/", views.record, name="record"),
]
