from django import template

from syscom.accounts.models import User
from syscom.notices.events import TOPICS_FOR
from syscom.notices.models import Channel, Delivery
from syscom.notices.queries import is_set_up, latest_by_party

register = template.Library()
register.simple_tag(latest_by_party, name="deliveries_about")


@register.filter
def to(by_party: dict[str, list[Delivery]], contact_key: str) -> list[Delivery]:
    return by_party.get(contact_key, []) if by_party else []


@register.filter
def can_subscribe(user: User) -> bool:
    return user.role in TOPICS_FOR and (is_set_up(Channel.MAIL) or is_set_up(Channel.SMS))
