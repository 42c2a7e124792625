export const RULES = `
Entity:
  fields:
    id: int|string
    state: { type: string, defaultValue: open }
Ticket:
  extends: Entity
  deprecated: Use Issue
  fields:
    state: { type: string, defaultValue: new, maxLength: 4 }
    title: { type: string, minLength: 2, pattern: '/^[a-z]+$/i', transformFrom: Words.tidy, transformTo: 'Words::shout' }
    votes: { type: int, min: 0, max: 9, defaultValue: 1 }
    due: { type: date, min: '2020-01-01', defaultValue: '2021-02-03' }
    price: { type: '?Money', factory: 'Prices::parse', serialize: string }
    spots: { type: '?Spot[]', collection: true, lazy: true }
    byName: { type: '?Spot[]', associative: true }
Spot:
  immutable: true
  fields: { x: float, with: '?string' }
`;

export const CARS = `<?xml version="1.0" encoding="UTF-8"?>
<dtos xmlns="php-collective-dto" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <!-- A comment -->
  <dto name="Car">
    <field name="plate" type="string" required="true" pattern="/^[A-Z&amp;]+$/"/>
    <field name="colour" type="string"/>
    <field name="doors" type="int" defaultValue="4" min="2"/>
    <field name="code" type="string" defaultValue="007"/>
    <field name="isNew" type="bool" defaultValue="false"/>
    <field name="built" type="\\DateTimeImmutable" mapFrom="built_at"/>
  </dto>
  <dto name="FlyingCar" extends="Car">
    <field name="escorts" type="Car[]" collection="true"/>
  </dto>
</dtos>
`;
