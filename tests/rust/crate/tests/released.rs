//! A program written against what release 1.0 made of golden/released*.json. Never edit it.
use generated::{released::*, released_api};
use serde_json::{from_value, json, to_value};

fn order() -> Result<Order, Invalid> {
    Ok(Order {
        id: 1_700_000_000_000.into(),
        stock: Some(Natural::from(5_000_000_000)),
        sku: OrderSku::try_from("TEA".to_owned())?,
        label: Some("tea".parse::<NonEmptyString>()?),
        copies: None,
        note: Some(None),
        phase: Some(OrderPhase::N1),
        buyer: OrderBuyer::Object(Script::default()),
        drink: Some(Drink::Cafe(DrinkCafe { shots: Some(2.0), extra: Default::default() })),
    })
}

#[test]
fn values_are_made_and_read() -> Result<(), Invalid> {
    let shop = Shop { orders: vec![order()?], extra: Default::default() };
    assert_eq!(from_value::<Shop>(to_value(&shop)?)?, shop);
    let order = &shop.orders[0];
    assert_eq!(order.id, Integer::from("1700000000000".parse().unwrap_or(0)));
    assert_eq!((order.sku.len(), order.copies_or_default()), (3, 1));
    let contact = Contact::try_from(ContactFields { mail: Some("a".into()), ..Default::default() })?;
    assert_eq!(contact.phone, None);
    Ok(())
}

#[test]
fn matches_stay_exhaustive() -> Result<(), Invalid> {
    let order = order()?;
    let buyer = match order.buyer {
        OrderBuyer::String(name) => Some(name),
        OrderBuyer::Object(script) => script.text,
        OrderBuyer::N0(_) => Some("nobody".into()),
    };
    let shots = match Drink::try_from(json!({"kind": "café", "shots": 1}))? {
        Drink::Cafe(DrinkCafe { shots, .. }) => shots,
        Drink::Water => None,
    };
    let is_done = match order.phase {
        Some(OrderPhase::N0) | None => false,
        Some(OrderPhase::N1) => true,
    };
    let size = match "groß".parse::<Grose>()? {
        Grose::Gros => 2,
        Grose::Small => 1,
    };
    assert_eq!((buyer, shots, is_done, size), (None, Some(1.0), true, 2));
    Ok(())
}

#[test]
fn components_keep_the_names_within_them() {
    use released_api::{CartLine, CartLineUnit, State};
    let (state, unit) = (Some(State::Paid), Some(CartLineUnit::Kg));
    let line = CartLine { state, unit, ..Default::default() };
    assert_eq!(to_value(line).unwrap(), json!({"state": "paid", "unit": "kg"}));
}

#[test]
fn what_components_refer_to_keeps_its_name() {
    use released_api::{Buyer, Person, PersonRole, Schema, Slot};
    let buyer: Buyer = Person { role: Some(PersonRole::Cook), ..Default::default() };
    assert_eq!(to_value(buyer).unwrap(), json!({"role": "cook"}));
    assert_eq!(from_value::<Slot>(json!({"day": "mon"})).unwrap().day, Schema::Mon);
}
