export const OBJECTS = {};
