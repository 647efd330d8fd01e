"""All the planning of one machine."""

from __future__ import annotations

from dataclasses import dataclass

from machinewright.parts.items import items_of
from machinewright.parts.product import Product
from machinewright.planning.cost import Cost, cost_of
from machinewright.planning.process import Plan, plans_of
from machinewright.planning.purchase import Purchase, purchase_of
from machinewright.spec.common import Spec
from machinewright.spec.planning import CostTable


@dataclass(frozen=True)
class ShopPlan:
    plans: tuple[Plan, ...]
    purchase: Purchase
    cost: Cost


def shop_plan(spec: Spec, product: Product) -> ShopPlan:
    plans = plans_of(product)
    purchase = purchase_of(plans, items_of(product), spec.purchase.stock_length, spec.purchase.kerf)
    return ShopPlan(plans, purchase, cost_of(plans, purchase, spec.cost or CostTable()))
