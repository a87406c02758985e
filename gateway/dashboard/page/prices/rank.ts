import type { Offer } from '../api/types.js';

function yearly({ price, years }: Offer): number {
  return Number(price?.amount ?? 0) / (years ?? 1);
}

/** Those that can be bought first, by currency and then by the price of a year. */
export function ranked(offers: Offer[]): Offer[] {
  return offers.toSorted(
    (a, b) =>
      Number(b.available === true) - Number(a.available === true) ||
      Number(b.price !== null) - Number(a.price !== null) ||
      (a.price?.currency ?? '').localeCompare(b.price?.currency ?? '') ||
      yearly(a) - yearly(b),
  );
}

/** The offers that none in their currency beats, where there is a dearer one. */
export function lowestOf(offers: Offer[]): Set<Offer> {
  const priced = offers.filter(({ available, price }) => available && price);
  return new Set(
    priced.filter((offer) => {
      const rivals = priced.filter(({ price }) => price?.currency === offer.price?.currency).map(yearly);
      return yearly(offer) === Math.min(...rivals) && yearly(offer) < Math.max(...rivals);
    }),
  );
}
