// The words of "Test my program". words.js has the rest.

export const testWords = {
  dropTestHint: [
    'A HEX file for a PIC16 or an 8051, with its listing if you have one; or a capture.',
    'Um arquivo HEX de PIC16 ou 8051, com a listagem, se houver; ou uma captura.'],
  intakeTitle: [
    'Will your program work on a real display?',
    'Seu programa vai funcionar num display de verdade?'],
  intakeHint: [
    'Drop its .hex file here, for a PIC16 or an 8051. Add its listing (.lst or .rst) to see the '
      + 'source lines. Or drop a logic analyser’s capture (.vcd, .csv or .sr).',
    'Arraste para cá o arquivo .hex, de PIC16 ou 8051. Junte a listagem (.lst ou .rst) para ver as '
      + 'linhas do código. Ou arraste uma captura de analisador lógico (.vcd, .csv ou .sr).'],
  chooseFiles: ['Choose files…', 'Escolher arquivos…'],
  examples: ['Or try an example:', 'Ou veja um exemplo:'],
  exampleHello: ['Hello (PIC)', 'Olá (PIC)'],
  exampleHasty: ['Too soon after a clear (PIC)', 'Cedo demais após limpar (PIC)'],
  exampleVoltmeter: ['Voltmeter (PIC)', 'Voltímetro (PIC)'],
  exampleCounter: ['Key counter (8051)', 'Contador de toques (8051)'],
  exampleTogether: ['RS and E together (8051)', 'RS e E juntos (8051)'],
  named: ['{name}', '{name}'],
  withListing: ['{name}, with {listing}', '{name}, com {listing}'],
  withoutListing: [
    '{name}. Drop its listing to see the source lines.',
    '{name}. Arraste a listagem para ver as linhas do código.'],
  oneSubject: [
    'Drop one program or one capture at a time.',
    'Arraste um programa ou uma captura de cada vez.'],
  unknownFile: [
    '{name} is not a program (.hex), a listing (.lst, .rst) or a capture (.vcd, .csv, .sr). If it '
      + 'is source code, compile it first.',
    '{name} não é um programa (.hex), uma listagem (.lst, .rst) nem uma captura (.vcd, .csv, .sr). '
      + 'Se for código-fonte, compile-o antes.'],
  forAvr: [
    '{name} is for an AVR, which this page cannot run. Use the command: lcd675 run {name}',
    '{name} é para um AVR, que esta página não roda. Use o comando: lcd675 run {name}'],
  listingAlone: [
    'That is a listing. Now drop the .hex file that goes with it.',
    'Isso é uma listagem. Agora arraste o arquivo .hex correspondente.'],
  starting: ['Looking for the display…', 'Procurando o display…'],
  simulated: ['Running: {seconds} s', 'Rodando: {seconds} s'],
  reading: ['Reading: {percent}%', 'Lendo: {percent}%'],
  cancel: ['Cancel', 'Cancelar'],
  cancelled: ['The test was cancelled.', 'O teste foi cancelado.'],
  failed: ['The test could not go on: {cause}', 'O teste não pôde continuar: {cause}'],

  options: ['Set-up', 'Configuração'],
  guessed: ['guessed', 'deduzido'],
  guessedLegend: ['dashed: guessed', 'tracejado: deduzido'],
  optionsHint: [
    'Change what is wrong. An empty field is guessed, or has its usual value.',
    'Corrija o que estiver errado. Um campo vazio é deduzido, ou fica com o valor usual.'],
  optionChip: ['Chip', 'Chip'],
  optionClock: ['Clock', 'Clock'],
  optionVia: ['Adapter', 'Adaptador'],
  optionRate: ['Sample rate', 'Amostragem'],
  optionStart: ['It starts at', 'Começa em'],
  optionSupply: ['Supply, in V', 'Alimentação, em V'],
  optionPins: ['Wiring', 'Ligações'],
  optionFor: ['Seconds', 'Segundos'],
  optionResetDelay: ['Reset', 'Reset'],
  optionSet: ['Keys and voltages', 'Teclas e tensões'],
  optionInput: ['Serial input', 'Entrada serial'],
  testAgain: ['Test again', 'Testar de novo'],
  guessAgain: ['Guess everything', 'Deduzir tudo'],

  verdict: ['Verdict', 'Veredito'],
  after: ['After ', 'Após '],
  soFar: ['Running. So far: ', 'Rodando. Até agora: '],
  stoppedAt: ['Stopped at ', 'Parado em '],
  shown: ['The display shows', 'O display mostra'],
  meant: ['The program meant', 'O programa queria'],
  screensShown: ['All {count} screens', 'Todas as {count} telas'],
  serial: ['Sent by the serial port', 'Enviado pela porta serial'],
  repeats: [
    'Not listed: {count} more, which repeat these or came after the list was full.',
    'Fora da lista: mais {count}, que repetem estas ou vieram com a lista já cheia.'],
  at: ['At', 'Em'],
  calledFrom: ['called from', 'chamado de'],
  earlierWrite: ['The write that needs the wait:', 'A escrita que precisa da espera:'],
  earlierJump: ['The jump that came without a call:', 'O salto que veio sem uma chamada:'],

  program: ['Program', 'Programa'],
  codeView: ['What is listed', 'O que é listado'],
  sourceView: ['Source', 'Código-fonte'],
  instructionsView: ['Instructions', 'Instruções'],
  runAgain: ['Run from the start', 'Rodar do início'],
  restartHint: [
    'Powers up again, and stops before the first instruction',
    'Liga de novo, e para antes da primeira instrução'],
  continue: ['Continue', 'Continuar'],
  step: ['Step', 'Passo'],
  stepOver: ['Step over', 'Passo sem entrar'],
  codeHint: [
    'Click a line, or press Enter on it, for a breakpoint. ▶ is the next to run.',
    'Clique numa linha, ou tecle Enter nela, para pôr um breakpoint. ▶ é a próxima a rodar.'],
  nextInstruction: ['The next to run', 'A próxima a rodar'],
  noCodeHere: ['That line has no instruction.', 'Essa linha não tem instrução.'],
  tooManyBreakpoints: [
    'There are too many breakpoints. Remove one first.',
    'Há breakpoints demais. Remova um antes.'],

  pins: ['Pins', 'Pinos'],
  pinsHint: [
    'Click an input to change its level, and again to let it go. z is floating.',
    'Clique numa entrada para mudar o nível, e de novo para soltá-la. z é flutuante.'],
  pin: ['Pin', 'Pino'],
  pinValue: ['Value', 'Valor'],
  pinExamples: ['2.5V, 1kHz, up, z or a pin', '2,5V, 1kHz, up, z ou um pino'],
  setPin: ['Set', 'Aplicar'],
  inputPin: ['{name}: input, {level}', '{name}: entrada, nível {level}'],
  outputPin: ['{name}: output, {level}', '{name}: saída, nível {level}'],

  registers: ['Registers', 'Registradores'],
  variables: ['Variables', 'Variáveis'],
  peripherals: ['Peripherals', 'Periféricos'],
};
