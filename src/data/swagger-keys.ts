// Where @nestjs/swagger lists and describes the properties of a class. Using its keys spares this package from importing it.
export const API_PROPERTY_NAMES = 'swagger/apiModelPropertiesArray';
export const API_PROPERTY = 'swagger/apiModelProperties';

/** The static method that its CLI plugin adds to a class. */
export const PLUGIN_FACTORY = '_OPENAPI_METADATA_FACTORY';
