import { scalar, string, word } from '../lib/shapes.js';

export const SHAPES = {
  listServices: { items: [{ id: scalar, 'name?': string }] },
  listZones: { items: [{ name: word }] },
  getZone: { name: word },
  listV1Records: { items: [{ id: scalar }] },
  getV1Record: { 'prio?': scalar, 'weight?': scalar, 'port?': scalar },
  listRecords: {
    data: [
      {
        ...{ id: scalar, name: word, type: word, 'content?': string },
        ...{ 'priority?': scalar, 'weight?': scalar, 'port?': scalar, 'flags?': scalar, 'tag?': string },
      },
    ],
  },
  listFtpAccounts: { data: [{}] },
};
