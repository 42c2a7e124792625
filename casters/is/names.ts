/** Each `isX` function of the validator package, without its `is`. A test holds this list to the package. */
// prettier-ignore
export const NAMES = [
  'AbaRouting', 'After', 'Alpha', 'Alphanumeric', 'Ascii', 'BIC', 'Base32', 'Base58', 'Base64', 'Before', 'Boolean',
  'BtcAddress', 'ByteLength', 'CreditCard', 'Currency', 'DataURI', 'Date', 'Decimal', 'DivisibleBy', 'EAN', 'Email',
  'Empty', 'EthereumAddress', 'FQDN', 'Float', 'FreightContainerID', 'FullWidth', 'HSL', 'HalfWidth', 'Hash',
  'HexColor', 'Hexadecimal', 'IBAN', 'IMEI', 'IP', 'IPRange', 'ISBN', 'ISIN', 'ISO15924', 'ISO31661Alpha2',
  'ISO31661Alpha3', 'ISO31661Numeric', 'ISO4217', 'ISO6346', 'ISO6391', 'ISO8601', 'ISRC', 'ISSN', 'IdentityCard',
  'In', 'Int', 'JSON', 'JWT', 'LatLong', 'Length', 'LicensePlate', 'Locale', 'Lowercase', 'LuhnNumber', 'MACAddress',
  'MD5', 'MagnetURI', 'MailtoURI', 'MimeType', 'MobilePhone', 'MongoId', 'Multibyte', 'Numeric', 'Octal',
  'PassportNumber', 'Port', 'PostalCode', 'RFC3339', 'RgbColor', 'SemVer', 'Slug', 'StrongPassword', 'SurrogatePair',
  'TaxID', 'Time', 'ULID', 'URL', 'UUID', 'Uppercase', 'VAT', 'VariableWidth', 'Whitelisted',
] as const;

export type Name = (typeof NAMES)[number];
