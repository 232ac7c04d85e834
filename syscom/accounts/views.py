from typing import Any

from django.conf import settings
from django.contrib.auth import login
from django.contrib.auth import views as auth_views
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from .access import public
from .models import User


class LoginView(auth_views.LoginView):
    template_name = "accounts/login.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        demo_users = User.objects.filter(is_active=True).order_by("id") if settings.DEMO else ()
        return super().get_context_data(demo_users=demo_users, **kwargs)


sign_in = public(LoginView.as_view())
sign_out = public(auth_views.LogoutView.as_view())


@public
@require_POST
def demo_sign_in(request: HttpRequest) -> HttpResponse:
    if not settings.DEMO:
        raise Http404
    login(request, get_object_or_404(User, username=request.POST.get("username"), is_active=True))
    return redirect("home")
