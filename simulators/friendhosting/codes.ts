// Invented wording, in the vendor's language: only the code can be relied on.
const MESSAGES = {
  1: 'Нет соединения с базой данных',
  2: 'Не удалось сохранить данные',
  3: 'Не указан логин',
  4: 'Пользователь не найден',
  5: 'Доступ к API отключён',
  6: 'Не указан пароль или ключ',
  7: 'Неверный пароль или ключ',
  8: 'Неизвестная команда',
  9: 'Нужен либо пароль, либо ключ',
  10: 'Тарифов нет',
  11: 'Не указан тариф',
  12: 'Тариф не найден',
  13: 'Не указан домен',
  14: 'Тариф уже заказан для этого домена',
  15: 'Не указан срок',
  16: 'Недопустимый срок',
  17: 'Недопустимая дополнительная услуга',
  18: 'Не указан заказ',
  19: 'Заказ не найден',
  20: 'По заказу есть неоплаченные счета',
  21: 'Заказ уже приостановлен',
  22: 'Заказ уже работает',
  23: 'Срок заказа истёк',
  24: 'Недопустимый вид тарифа',
  25: 'Операция недоступна для этого заказа',
  26: 'Заказов нет',
  27: 'Тариф можно заказать только один раз',
  28: 'Недопустимое количество услуги',
  29: 'Нужно выбрать услугу из группы',
  30: 'Заявка принята и будет обработана вручную',
  31: 'Заявка принята и ожидает оплаты',
  54: 'Доступ с этого IP запрещён',
};

export type Code = keyof typeof MESSAGES;

export function errorFields(code: Code): { errorCode: number; errorMsg: string } {
  return { errorCode: code, errorMsg: MESSAGES[code] };
}

/** A failure: nothing was done. It travels under HTTP 200. */
export class Refusal extends Error {
  readonly code: Code;

  constructor(code: Code) {
    super(MESSAGES[code]);
    this.code = code;
  }
}

export function refuse(code: Code): never {
  throw new Refusal(code);
}
