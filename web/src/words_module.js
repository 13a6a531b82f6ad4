// The words of "Try the module". words.js has the rest.

export const moduleWords = {
  module: ['Module', 'Módulo'],
  board: ['Board', 'Placa'],
  ufpb: ['ufpb: one 74HC164', 'ufpb: um 74HC164'],
  lplex: ['lplex: RC networks', 'lplex: redes RC'],
  firmware: ['Firmware', 'Firmware'],
  size: ['Size', 'Tamanho'],
  resistor: ['R', 'R'],
  capacitor: ['C', 'C'],
  listens: ['It listens to', 'Ele recebe'],
  uart: ['Serial (UART)', 'Serial (UART)'],
  i2c: ['I²C', 'I²C'],
  spi: ['SPI', 'SPI'],
  dcp: ['DCP', 'DCP'],
  voltmeter: ['Voltmeter', 'Voltímetro'],
  frequency: ['Frequency meter', 'Frequencímetro'],
  selftest: ['Self-test', 'Autoteste'],
  voltageLink: ['A voltage', 'Uma tensão'],
  frequencyLink: ['A frequency', 'Uma frequência'],

  ownProgram: ['Your own program for this module', 'Seu próprio programa para este módulo'],
  dropHint: [
    'Drop a .hex file from MPLAB on this page, or choose one:',
    'Arraste um arquivo .hex do MPLAB para esta página, ou escolha um:'],
  onBoard: ['Run on the board…', 'Rodar na placa…'],
  asSender: ['Run as the sender…', 'Rodar como transmissor…'],
  dropBoard: ['Run on the board', 'Rodar na placa'],
  dropBoardHint: [
    'Your program for the module’s PIC12F675 drives the display.',
    'Seu programa para o PIC12F675 do módulo controla o display.'],
  dropSender: ['Run as the sender', 'Rodar como transmissor'],
  dropSenderHint: [
    'Your program runs on a second PIC, and sends to the module on GP2.',
    'Seu programa roda num segundo PIC, e envia ao módulo pelo GP2.'],
  senderIs: ['Sender: {name}', 'Transmissor: {name}'],
  senderMeetsOwn: [
    'Your program {name} is still on the board, so it gets what the sender sends.',
    'Seu programa {name} ainda está na placa, então é ele que recebe o que o transmissor '
      + 'envia.'],
  useFirmware: ['Use the module’s firmware', 'Usar o firmware do módulo'],
  senderWave: ['Show its last bits', 'Ver os últimos bits'],
  removeSender: ['Remove the sender', 'Remover o transmissor'],
  unreadable: ['cannot read {name}', 'não foi possível ler {name}'],
  otherChip: [
    '{name} is not for the PIC12F675. To run it on its own chip, choose “Test my program”.',
    '{name} não é para o PIC12F675. Para rodá-lo no chip dele, escolha “Testar meu programa”.'],
  oneFile: ['Drop one file at a time.', 'Arraste um arquivo de cada vez.'],

  send: ['Send', 'Enviar'],
  sendTitle: ['Send to the module', 'Enviar ao módulo'],
  text: ['Text', 'Texto'],
  textExample: ['Hello, 25°C', 'Tensão 25°C'],
  bytes: ['Bytes, in hex', 'Bytes, em hexadecimal'],
  sendText: ['Send the text', 'Enviar o texto'],
  sendBytes: ['Send the bytes', 'Enviar os bytes'],
  clear: ['Clear', 'Limpar'],
  home: ['Home', 'Início'],
  backlight: ['Backlight', 'Luz de fundo'],
  cursor: ['Cursor', 'Cursor'],
  cursor0: ['No cursor', 'Sem cursor'],
  cursor1: ['Blinking cursor', 'Cursor piscante'],
  cursor2: ['Underline cursor', 'Cursor sublinhado'],
  cursor3: ['Both cursors', 'Os dois cursores'],
  sent: ['Bytes sent', 'Bytes enviados'],
  sentNothing: [
    'Each action shows here the bytes that it sent.',
    'Cada ação mostra aqui os bytes que enviou.'],
  noBytes: ['no byte was needed', 'nenhum byte foi necessário'],
  gotoAction: ['Go to row {row}, column {column}', 'Ir para a linha {row}, coluna {column}'],
  moveAction: ['Move the cursor', 'Mover o cursor'],
  lightOnAction: ['Backlight on', 'Acender a luz de fundo'],
  lightOffAction: ['Backlight off', 'Apagar a luz de fundo'],
  newRow: ['New row', 'Nova linha'],
  textHint: [
    'Enter sends. Shift+Enter starts a new row.',
    'Enter envia. Shift+Enter começa uma nova linha.'],
  noText: ['Type some text first.', 'Digite um texto primeiro.'],
  noHex: [
    'Type some bytes first, such as C1 48 69.',
    'Digite alguns bytes primeiro, como C1 4F 69.'],
  notHex: [
    '“{word}” is not a byte. Give two hex digits for each, as in C1 48 69, or eight bits, as '
      + 'in 0b01001000.',
    '“{word}” não é um byte. Use dois dígitos hexadecimais para cada um, como em C1 4F 69, ou '
      + 'oito bits, como em 0b01001000.'],
  overflowed: [
    'The text ran past the last row, and went on over the first.',
    'O texto passou da última linha, e continuou por cima da primeira.'],
  replaced: [
    'Shown differently: {letters}. The display lacks these characters, and has room for only 8'
      + ' drawn ones at a time.',
    'Mostrado de outra forma: {letters}. O display não tem esses caracteres, e só comporta 8 '
      + 'desenhados de cada vez.'],
  lightWiredOn: [
    'On lplex, I²C and SPI need the backlight’s pin, so the light is always on.',
    'Na lplex, I²C e SPI usam o pino da luz de fundo, então ela fica sempre acesa.'],
  tooLong: [
    'That is too long: the limit is {limit} bytes at a time.',
    'É longo demais: o limite é de {limit} bytes por vez.'],
  stillSending: [
    'Earlier bytes are still waiting. Try again in a moment.',
    'Ainda há bytes na fila. Tente de novo em instantes.'],
  refused: [
    'The module’s settings do not allow that.',
    'A configuração do módulo não permite isso.'],

  signal: ['Signal on GP2', 'Sinal no GP2'],
  volts: ['Voltage, in V', 'Tensão, em V'],
  hertz: ['Frequency, in Hz', 'Frequência, em Hz'],
  fastSignal: [
    'Above {hertz} Hz, the waveform does not record GP2.',
    'Acima de {hertz} Hz, a forma de onda não registra o GP2.'],

  notAmount: [
    '“{text}” is not a number. Write it as in 3.3 or 10k.',
    '“{text}” não é um número. Escreva como em 3,3 ou 10k.'],
  outOfRange: [
    'The signal can be from 0 to {most} {unit}, so it was not changed.',
    'O sinal pode ir de 0 a {most} {unit}, então não foi alterado.'],

  commands: ['The module’s commands', 'Os comandos do módulo'],
  commandBytes: ['Bytes', 'Bytes'],
  commandMeaning: ['Meaning', 'Significado'],
  meansPrint: ['print a character', 'escrever um caractere'],
  meansGlyph: ['print glyph {glyph}', 'escrever o glifo {glyph}'],
  meansGoto: ['go to row {row}, column {column}', 'ir para a linha {row}, coluna {column}'],
  meansHome: ['go to the first cell', 'ir para a primeira célula'],
  meansClear: ['clear', 'limpar'],
  meansLightOff: ['backlight off', 'apagar a luz de fundo'],
  meansLightOn: ['backlight on', 'acender a luz de fundo'],
  meansBack: ['one cell back', 'voltar uma célula'],
  meansForward: ['one cell forward', 'avançar uma célula'],
  meansSpace: ['print a space', 'escrever um espaço'],
  meansNextRow: ['start the next row', 'começar a próxima linha'],
  meansRowStart: ['go to the start of this row', 'ir para o início desta linha'],
  meansLiteral: ['print the code {code}', 'escrever o código {code}'],
  meansSetting: ['store a setting', 'gravar uma configuração'],
  meansUnshift: [
    'go to the first cell, and undo the shift',
    'ir para a primeira célula e desfazer o deslocamento'],
  meansStyle: [
    'set the display (4), underline (2) and blink (1)',
    'ajustar display (4), sublinhado (2) e piscar (1)'],
  meansLeft: ['shift the display left', 'deslocar o display para a esquerda'],
  meansRight: ['shift the display right', 'deslocar o display para a direita'],
  meansDraw: ['draw glyph {glyph}', 'desenhar o glifo {glyph}'],
  meansDots: ['rows of dots', 'linhas de pontos'],
  meansAddress: ['go to the address {address}', 'ir para o endereço {address}'],
  meansNothing: ['ignored', 'ignorado'],
  meansUnfinished: ['unfinished command', 'comando incompleto'],
};
