// Everything that the page itself says, in English and in Portuguese. {name} stands for a value.
import { moduleWords } from './words_module.js';
import { testWords } from './words_test.js';

export const LANGUAGES = ['en', 'pt-BR'];

export const words = {
  ...moduleWords,
  ...testWords,

  title: ['lcd675 bench', 'Bancada lcd675'],
  tagline: [
    'A microcontroller and a character display, simulated pin by pin in your browser.',
    'Um microcontrolador e um display de caracteres, simulados pino a pino no seu navegador.'],
  tryModule: ['Try the module', 'Experimentar o módulo'],
  testProgram: ['Test my program', 'Testar meu programa'],
  language: ['Language', 'Idioma'],

  display: ['Display', 'Display'],
  displayHint: [
    'Click a cell to move the cursor, or focus the display and use the arrow keys.',
    'Clique numa célula para mover o cursor, ou selecione o display e use as setas.'],
  displayRow: ['Row {row}: ', 'Linha {row}: '],
  blankRow: ['blank', 'em branco'],
  cursorAt: ['Cursor at row {row}, column {column}.', 'Cursor na linha {row}, coluna {column}.'],
  cursorOffScreen: ['Cursor off the screen.', 'Cursor fora da tela.'],
  lightOn: ['Backlight on.', 'Luz de fundo acesa.'],
  lightOff: ['Backlight off.', 'Luz de fundo apagada.'],
  running: ['Running, {seconds} s', 'Rodando, {seconds} s'],
  slow: [
    'Running at {percent}% of real time, {seconds} s',
    'Rodando a {percent}% do tempo real, {seconds} s'],
  paused: ['Paused at {seconds} s', 'Pausado em {seconds} s'],
  reset: ['Reset', 'Reset'],
  resetHint: [
    'Restarts the PIC and the sender; the display keeps its power',
    'Reinicia o PIC e o transmissor; o display continua ligado'],
  power: ['Power off and on', 'Desligar e ligar'],
  powerHint: [
    'Restarts everything from time 0; the EEPROM is kept',
    'Reinicia tudo do instante 0; a EEPROM é mantida'],
  pause: ['Pause', 'Pausar'],
  resume: ['Resume', 'Continuar'],
  savePng: ['Save PNG', 'Salvar PNG'],
  saveVcd: ['Save VCD', 'Salvar VCD'],

  violations: ['Violations', 'Violações'],
  message: ['{english}', '{english}'], // the C's, which its own catalogue translates
  timeStamp: ['{whole}.{part} ms ', '{whole},{part} ms '],
  error: ['error', 'erro'],
  warning: ['warning', 'aviso'],
  violationsNone: [
    'No rule of the data sheets has been broken.',
    'Nenhuma regra dos datasheets foi violada.'],
  violationsEmptied: [
    'The list was emptied. No rule has been broken since then.',
    'A lista foi esvaziada. Nenhuma regra foi violada desde então.'],
  violationsKept: [
    'The first {count} are kept, and the first of each rule, with their waveforms.',
    'Ficam guardadas as primeiras {count} e a primeira de cada regra, todas com sua forma de '
      + 'onda.'],
  violationsBanner: ['A rule was broken: see where', 'Uma regra foi violada: veja onde'],
  forget: ['Empty the list', 'Esvaziar a lista'],
  instructions: ['What the display received', 'O que o display recebeu'],
  instructionsNone: ['Nothing yet.', 'Nada ainda.'],
  instructionsKept: [
    'The last {count} are kept. The list holds still while you choose in it.',
    'As últimas {count} são guardadas. A lista fica parada enquanto você escolhe nela.'],

  waveform: ['Waveform', 'Forma de onda'],
  waveformNone: [
    'Choose a violation or an instruction to see the pins around it.',
    'Escolha uma violação ou uma instrução para ver os pinos naquele instante.'],
  waveformLost: [
    'That moment is no longer kept. Pause sooner to look at it.',
    'Esse instante não está mais guardado. Pause antes para vê-lo.'],
  waveformKept: [
    'The last {count} changes of the pins are kept, and go into the VCD.',
    'As últimas {count} mudanças nos pinos são guardadas, e vão para o VCD.'],
  waveformKeys: [
    'Drag or use ← → to move, and + − to zoom.',
    'Arraste ou use ← → para mover, e + − para o zoom.'],
  waveformAt: ['At the mark: ', 'Na marca: '],
  zoomIn: ['Zoom in', 'Aproximar'],
  zoomOut: ['Zoom out', 'Afastar'],
  fit: ['Centre', 'Centralizar'],
  closeUp: ['Close up', 'De perto'],
  measured: ['measured: {time}', 'medido: {time}'],
  minimum: ['minimum: {time}', 'mínimo: {time}'],
  maximum: ['maximum: {time}', 'máximo: {time}'],
  level0: ['low', 'baixo'],
  level1: ['high', 'alto'],
  levelZ: ['floating', 'flutuante'],
  levelX: ['undefined', 'indefinido'],

  footer: [
    'All of this is simulated, in this one file: nothing leaves your computer.',
    'Tudo aqui é simulado, neste único arquivo: nada sai do seu computador.'],
};

/** @typedef {keyof typeof words} Word */
