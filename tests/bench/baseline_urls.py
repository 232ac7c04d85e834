import secrets

from django.http import HttpResponse
from django.urls import path
from django.utils import timezone
from django.views.decorators.csrf import csrf_exempt

from syscom.accounts.access import allow
from syscom.accounts.roles import Role
from syscom.journal.models import Receipt
from syscom.urls import urlpatterns as product


@csrf_exempt
@allow(Role.OPERATOR)
def bare(request):
    Receipt.objects.create(digest=secrets.token_hex(32), status=200, body=b"", created_at=timezone.now())
    return HttpResponse()


urlpatterns = [path("bare/", bare), *product]
